# make && echo 'r = 2; 3.14159 * r ^ 2' | ./calculator
LTYACC ?= ltyacc
LEX = flex

calculator: parser.c scanner.c
	$(CC) $(CFLAGS) -o $@ parser.c scanner.c -lm

parser.c: parser.y
	$(LTYACC) -t -d -o $@ parser.y

scanner.c: scanner.l
	$(LEX) -o $@ scanner.l

clean:
	rm -f calculator parser.c parser.h scanner.c

.PHONY: clean
