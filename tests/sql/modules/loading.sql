CREATE FUNCTION first_next() RETURNS INTEGER EXTERNAL NAME 'first(next)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION second_next() RETURNS INTEGER EXTERNAL NAME 'second(next)' LANGUAGE JAVASCRIPT;

-- A file that two modules import is evaluated once for each connection.
SELECT first_next() AS a, second_next() AS b, first_next() AS c;
-- @connection other
SELECT second_next() AS a;

-- Each file has its own import.meta.
CREATE FUNCTION folder() RETURNS LVARCHAR EXTERNAL NAME 'first' LANGUAGE JAVASCRIPT;
EXECUTE FUNCTION folder();

CREATE FUNCTION ported() RETURNS INTEGER EXTERNAL NAME 'second' LANGUAGE JAVASCRIPT;
-- @error -9791
EXECUTE FUNCTION ported();
CREATE FUNCTION bare() RETURNS INTEGER EXTERNAL NAME 'second(throwsBareObject)' LANGUAGE JAVASCRIPT;
-- @error -9791
EXECUTE FUNCTION bare();
