; Counts the ways to place n queens on an n by n board so that none attacks another.
; example: 4 -> 2
; example: 1 -> 1

(define (safe? column distance placed)
  (or (null? placed)
      (let ((gap (abs (- column (car placed)))))
        (and (not (zero? gap))
             (not (= gap distance))
             (safe? column (+ distance 1) (cdr placed))))))

(define (main n)
  (define (ways row placed)
    (if (>= row n)
        1
        (do ((column 0 (+ column 1))
             (total 0 (if (safe? column 1 placed)
                          (+ total (ways (+ row 1) (cons column placed)))
                          total)))
            ((= column n) total))))
  (ways 0 '()))
