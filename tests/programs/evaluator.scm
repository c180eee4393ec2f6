; A small Scheme in Scheme, with closures as procedures.
(define globals `((+ . ,+) (- . ,-) (* . ,*) (= . ,=) (cons . ,cons) (list . ,list)))

(define (evaluate e env)
  (cond ((symbol? e) (cond ((assq e env) => cdr) (else (error "unbound" e))))
        ((not (pair? e)) e)
        (else
          (case (car e)
            ((quote) (cadr e))
            ((if) (evaluate (if (evaluate (cadr e) env) (caddr e) (cadddr e)) env))
            ((lambda fn) (lambda values (evaluate (caddr e) (append (map cons (cadr e) values) env))))
            (else (apply (evaluate (car e) env) (map (lambda (x) (evaluate x env)) (cdr e))))))))

(define (main e) (evaluate e globals))
