-- @include register.sql

-- A user's class over a built-in type. The key is a SMALLINT, and the functions take INTEGERs.
CREATE TABLE offsets (n SMALLINT);
INSERT INTO offsets VALUES (-3), (-2), (1), (2), (4), (NULL);
CREATE INDEX offsets_abs ON offsets (n abs_ops);
EXPLAIN SELECT n FROM offsets WHERE abs_eq(n, 2);
SELECT n FROM offsets WHERE abs_eq(n, 2) ORDER BY n;
SELECT {+INDEX(offsets)} n FROM offsets WHERE abs_gt(3, n) ORDER BY n;

-- The built-in operators and ORDER BY do not follow that order, so they do not use it.
EXPLAIN SELECT n FROM offsets WHERE n < 2 ORDER BY n;
SELECT {+INDEX(offsets)} n FROM offsets WHERE n < 2 ORDER BY n;

-- -2 and 2 are one key.
-- @error -371
CREATE UNIQUE INDEX offsets_unique ON offsets (n abs_ops DESC);

CREATE OPCLASS lost_ops FOR btree STRATEGIES (abs_lt) SUPPORT (no_such_function);
-- @error -9832
CREATE INDEX offsets_lost ON offsets (n lost_ops);

-- A distinct type has its source's order until it gets a compare function of its own.
CREATE DISTINCT TYPE login AS VARCHAR(20);
CREATE TABLE accounts (name login);
CREATE UNIQUE INDEX accounts_name ON accounts (name);
INSERT INTO accounts VALUES ('Ada'::login), ('bob'::login);
CREATE FUNCTION compare(login, login) RETURNS INTEGER WITH (NOT VARIANT)
  EXTERNAL NAME 'orders(caselessCompare)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION equal(login, login) RETURNS BOOLEAN WITH (NOT VARIANT)
  EXTERNAL NAME 'orders(caselessEqual)' LANGUAGE JAVASCRIPT;

-- The index was built in the old order, so it refuses to be used.
-- @error -9832
INSERT INTO accounts VALUES ('Cy'::login);
DROP INDEX accounts_name;
CREATE UNIQUE INDEX accounts_name ON accounts (name);
-- @error -239
INSERT INTO accounts VALUES ('ADA'::login);
EXPLAIN SELECT name FROM accounts WHERE name = 'BOB'::login;
SELECT name FROM accounts WHERE name = 'BOB'::login;
