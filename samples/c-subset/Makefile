# make && ./c-subset < example.txt
LTYACC ?= ltyacc
LEX = flex

c-subset: parser.c scanner.c program.c program.h
	$(CC) $(CFLAGS) -o $@ parser.c scanner.c program.c

parser.c: parser.y
	$(LTYACC) -t -d -o $@ parser.y

scanner.c: scanner.l
	$(LEX) -o $@ scanner.l

clean:
	rm -f c-subset parser.c parser.h scanner.c

.PHONY: clean
