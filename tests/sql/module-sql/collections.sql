-- The mi_collection_ functions. A number in brackets is an exception that a callback handled.
CREATE FUNCTION steps(COLLECTION, LVARCHAR, INTEGER) RETURNS LVARCHAR
  EXTERNAL NAME 'collections' LANGUAGE C;

-- The cursor opens before the first element, and stops just beyond either end.
SELECT steps(LIST{10, 20, 30}, 'CURRENT, NEXT, CURRENT, NEXT, PRIOR, LAST, FIRST', 0);
SELECT steps(LIST{10, 20, 30}, 'LAST, NEXT, NEXT, CURRENT, PRIOR, FIRST, PRIOR, PRIOR, NEXT', 0);
SELECT steps(LIST{10, 20, 30}, 'ABSOLUTE 1, ABSOLUTE 3, ABSOLUTE 4, PRIOR, ABSOLUTE 0, NEXT', 0);
SELECT steps(LIST{10, 20, 30}, 'RELATIVE 2, RELATIVE 0, RELATIVE -1, RELATIVE 9, RELATIVE -1', 0);
SELECT steps(LIST{}::LIST(INTEGER NOT NULL), 'FIRST, LAST, NEXT, PRIOR, insert 1 CURRENT', 0);

-- A jump is for ABSOLUTE and RELATIVE in a LIST. Otherwise the cursor stays where it is.
SELECT steps(LIST{10, 20, 30}, 'NEXT 1, FIRST -1, delete NEXT 1, NEXT', 0);
SELECT steps(SET{10, 20}, 'ABSOLUTE 1, RELATIVE 1, NEXT', 0);

-- Each kind of element, and its length.
SELECT steps(LIST{ROW(1, 'a'), ROW(2, 'b')}, 'NEXT, update [3,null] NEXT', 0);
SELECT steps(SET{LIST{1, 2}}, 'NEXT, insert [1,2] LAST, insert [2,1] LAST', 0);
CREATE FUNCTION first_length(COLLECTION) RETURNS INTEGER EXTERNAL NAME 'collections' LANGUAGE C;
SELECT first_length(LIST{1}) AS int, first_length(LIST{1e0}) AS float, first_length(LIST{'né'}) AS text;
CREATE TABLE t (n INTEGER, numbers LIST(INTEGER NOT NULL));
INSERT INTO t VALUES (1, LIST{1, 2}), (2, NULL);
SELECT steps(MULTISET(SELECT ITEM n FROM t ORDER BY n), 'NEXT, NEXT, NEXT', 0);
SELECT steps(MULTISET(SELECT n, numbers FROM t ORDER BY n), 'NEXT, NEXT', 0);

-- Bad arguments. Only an invalid connection is a code without an exception.
CREATE FUNCTION fetch_with(COLLECTION, LVARCHAR) RETURNS LVARCHAR
  EXTERNAL NAME 'collections' LANGUAGE C;
SELECT fetch_with(LIST{1}, 'no fault') AS good, fetch_with(LIST{1}, 'closed connection') AS closed;
-- @error -9791
SELECT fetch_with(LIST{1}, 'null connection');
-- @error -9791
SELECT fetch_with(LIST{1}, 'no cursor');
-- @error -9791
SELECT fetch_with(LIST{1}, 'action');
-- @error -25700
SELECT fetch_with(LIST{1}, 'jump');
SELECT steps(LIST{10, 20, 30}, 'free, close, NEXT, close', 0);
CREATE FUNCTION freed(LIST(INTEGER NOT NULL)) RETURNS LIST(INTEGER NOT NULL)
  EXTERNAL NAME 'collections' LANGUAGE C;
-- @error -9791
SELECT freed(LIST{1});

-- Inserting: NEXT is after the current element, LAST at the end, the others before theirs.
SELECT steps(LIST{10, 20, 30}, 'insert 1 NEXT, insert 2 NEXT, insert 3 LAST, CURRENT', 0);
SELECT steps(LIST{10, 20, 30}, 'ABSOLUTE 2, insert 1 CURRENT, insert 2 PRIOR, insert 3 FIRST', 0);
SELECT steps(LIST{10, 20, 30}, 'insert 1 ABSOLUTE 2, insert 2 RELATIVE 2, insert 3 ABSOLUTE 99', 0);
SELECT steps(LIST{10, 20, 30}, 'insert null LAST, insert "x" LAST, update null FIRST', 0);
SELECT steps(SET{10, 20}, 'insert 5 FIRST, insert 10 NEXT, delete FIRST, insert 10 NEXT', 0);
SELECT steps(MULTISET{10, 20}, 'insert 10 FIRST', 0);

-- Updating and deleting. A delete leaves the cursor in the gap.
SELECT steps(LIST{10, 20, 30}, 'update 1 NEXT, update 3 LAST, update 4 NEXT, CURRENT', 0);
SELECT steps(LIST{10, 20, 30}, 'delete ABSOLUTE 2, CURRENT, delete CURRENT, NEXT, delete PRIOR, NEXT', 0);
SELECT steps(LIST{10, 20, 30}, 'delete NEXT, delete NEXT, delete NEXT, delete NEXT', 0);
SELECT steps(SET{10, 20, 30}, 'update 10 FIRST, update 30 NEXT, NEXT', 0);
SELECT steps(numbers, 'delete FIRST', 0), numbers FROM t WHERE n = 1;

-- A second cursor, MI_COLL_NOSCROLL and MI_COLL_READONLY.
SELECT steps(LIST{10, 20, 30}, 'LAST, switch, delete FIRST, update 1 FIRST, insert 1 FIRST, switch, CURRENT', 0);
SELECT steps(LIST{10, 20, 30}, 'FIRST, NEXT, PRIOR, FIRST, CURRENT, insert 1 NEXT, LAST', 1);
SELECT steps(LIST{10, 20, 30}, 'insert 1 LAST, update 1 LAST, delete LAST, LAST', 2);

CREATE FUNCTION card(LIST(INTEGER NOT NULL)) RETURNS LVARCHAR WITH (HANDLESNULLS)
  EXTERNAL NAME 'collections' LANGUAGE C;
SELECT card(numbers) FROM t ORDER BY n;
CREATE FUNCTION open_null(LIST(INTEGER NOT NULL)) RETURNS INTEGER WITH (HANDLESNULLS)
  EXTERNAL NAME 'collections(first_length)' LANGUAGE C;
-- @error -9976
SELECT open_null(NULL);

-- An inserted collection is a value: later changes to it do not show.
CREATE FUNCTION prefixes(INTEGER) RETURNS LIST(LIST(INTEGER NOT NULL) NOT NULL)
  EXTERNAL NAME 'collections' LANGUAGE C;
SELECT prefixes(3);
