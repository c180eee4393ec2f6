; The n-th Fibonacci number, by a loop.
; example: 10 -> 55
; example: 1 -> 1

(define (main n)
  (let loop ((n n) (a 0) (b 1))
    (if (positive? n)
        (loop (- n 1) b (+ a b))
        a)))
