-- Parameterized types, and routines whose types are those of each call.
CREATE OPAQUE TYPE box (INTERNALLENGTH = VARIABLE, MAXLEN = UNLIMITED, PARAMETERIZED);
CREATE FUNCTION box_in(LVARCHAR) RETURNS box EXTERNAL NAME 'boxes(boxIn)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION box_out(box) RETURNS LVARCHAR EXTERNAL NAME 'boxes(boxOut)' LANGUAGE JAVASCRIPT;
CREATE IMPLICIT CAST (LVARCHAR AS box WITH box_in);
CREATE EXPLICIT CAST (box AS LVARCHAR WITH box_out);
CREATE PROCEDURE check_argument(box) WITH (HANDLESNULLS) EXTERNAL NAME 'boxes(checkArgument)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION unbox(box) RETURNS ROW EXTERNAL NAME 'boxes' LANGUAGE JAVASCRIPT;
CREATE FUNCTION sizes(ROW, SET) RETURNS LVARCHAR EXTERNAL NAME 'boxes' LANGUAGE JAVASCRIPT;
CREATE FUNCTION first_key(LVARCHAR) RETURNS ROW EXTERNAL NAME 'boxes(firstKey)' LANGUAGE JAVASCRIPT;
CREATE ROW TYPE whole (n INTEGER, word VARCHAR(9));
CREATE ROW TYPE exact (n DECIMAL(5,2), word VARCHAR(9));
CREATE ROW TYPE long (a LVARCHAR(30000), b LVARCHAR(30000));
CREATE ROW TYPE large (picture BLOB);

CREATE TABLE shelf (place CHAR(2) PRIMARY KEY, a box(whole), b box(exact));
INSERT INTO shelf VALUES ('A1', 'ROW(1, ''one'')', 'ROW(2.5, ''half'')');
SELECT a, b, unbox(b).n * 2 AS twice, sizes(unbox(a), LIST{1, 2, 3}) FROM shelf;
SELECT colno, argument_name FROM syscolargs;
SELECT LENGTH(unbox(('ROW(' || RPAD('a', 20000, 'a') || ',' || RPAD('b', 20000, 'b') || ')')::box(long)).b) AS beyond_maxlen;
-- @error -9990
DROP ROW TYPE whole RESTRICT;
-- @error -937
CREATE TABLE heavy (a box(large));
-- @error -201
CREATE TABLE wrong (a whole(exact));

-- Another argument needs the function retype, and a cast that is written.
-- @error -9634
SELECT a::box(exact) FROM shelf;
CREATE FUNCTION retype(box) RETURNS box EXTERNAL NAME 'boxes' LANGUAGE JAVASCRIPT;
SELECT a::box(exact) FROM shelf;
-- @error -9634
UPDATE shelf SET b = a;

-- A row's type comes from the resolver or, where that cannot tell, from a cast.
SELECT * FROM TABLE(first_key('shelf'));
SELECT place FROM TABLE(first_key('shelf'));
SELECT k.code FROM systables, TABLE(first_key(tabname)::ROW(code VARCHAR(5))) AS t(k) WHERE tabname = 'shelf' AND tabid > 99;
-- @error -9634
SELECT first_key(tabname) FROM systables;
