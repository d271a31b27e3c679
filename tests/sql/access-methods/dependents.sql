-- An index keeps the functions of its class from being dropped, and is told when its database goes.
CREATE DATABASE doomed;
-- @include register.sql
-- @include ../btree/register.sql
CREATE TABLE t (n INTEGER, v version);
CREATE INDEX listed ON t (n) USING list (trace);
CREATE INDEX versions ON t (v);
-- @error -9809
DROP FUNCTION is_multiple;
-- @error -9809
DROP FUNCTION compare(version, version);
DROP FUNCTION abs_cmp;
CREATE FUNCTION is_even(FLOAT) RETURNS BOOLEAN EXTERNAL NAME 'list(isEven)' LANGUAGE JAVASCRIPT;
DROP FUNCTION is_even(FLOAT);

ALTER ACCESS_METHOD list MODIFY am_drop = fail;
DATABASE main;
DROP DATABASE doomed;
