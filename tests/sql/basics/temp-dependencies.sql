-- Other sessions cannot see a temporary table, so they can drop what it depends on.
CREATE FUNCTION next_of(n INTEGER) RETURNING INTEGER WITH (NOT VARIANT);
  RETURN n + 1;
END FUNCTION;
CREATE OPAQUE TYPE token (INTERNALLENGTH = 4);
CREATE TEMP TABLE numbers (n INTEGER);
CREATE INDEX numbers_next ON numbers (next_of(n));
INSERT INTO numbers VALUES (1);
CREATE TEMP TABLE tokens (t token);

-- @connection other
DROP FUNCTION next_of;
DROP TYPE token RESTRICT;

-- @connection main
-- @error -710
INSERT INTO numbers VALUES (2);
DROP INDEX numbers_next;
SELECT n FROM numbers;
DROP TABLE tokens;
