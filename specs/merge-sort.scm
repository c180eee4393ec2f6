; Sorts a list of integers by merging.
; example: (3 -1 2) -> (-1 2 3)
; example: () -> ()

(define (merge a b)
  (cond ((null? a) b)
        ((null? b) a)
        ((< (car b) (car a)) (cons (car b) (merge a (cdr b))))
        (else (cons (car a) (merge (cdr a) b)))))

(define (deal items left right)
  (if (null? items)
      (merge (main left) (main right))
      (deal (cdr items) right (cons (car items) left))))

(define (main items)
  (if (or (null? items) (null? (cdr items)))
      items
      (deal items '() '())))
