; The derivative with respect to x of an expression made of integers, symbols, (+ a b) and (* a b).
; example: (* x x) -> (+ x x)
; example: (+ (* a x) 3) -> a

(define (plus a b)
  (cond ((equal? a 0) b) ((equal? b 0) a) (else `(+ ,a ,b))))

(define (times a b)
  (cond ((or (equal? a 0) (equal? b 0)) 0) ((equal? a 1) b) ((equal? b 1) a) (else `(* ,a ,b))))

(define (main e)
  (if (pair? e)
      (let ((a (cadr e)) (b (caddr e)))
        (case (car e)
          ((+) (plus (main a) (main b)))
          ((*) (plus (times (main a) b) (times a (main b))))
          (else (error "unknown operator" (car e)))))
      (if (eq? e 'x) 1 0)))
