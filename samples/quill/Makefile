# make && ./quill < example.ql
LTYACC ?= ltyacc
LEX = flex

quill: parser.c scanner.c
	$(CC) $(CFLAGS) -o $@ parser.c scanner.c

parser.c: parser.y
	$(LTYACC) -t -d -o $@ parser.y

scanner.c: scanner.l
	$(LEX) -o $@ scanner.l

clean:
	rm -f quill parser.c parser.h scanner.c

.PHONY: clean
