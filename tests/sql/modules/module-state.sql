-- A module's own storage, its atomic steps, and its state for one statement.
CREATE TABLE log (words LVARCHAR);
CREATE EXTENSION tally;
SELECT tallied(9);
SELECT tally(words) FROM TABLE(LIST{'b,a', 'b,c'}) AS t(words);
-- @error -9791
EXECUTE FUNCTION tally('a,d,');
BEGIN WORK;
EXECUTE FUNCTION tally('e');
-- @connection other
SELECT tallied(9);
-- @connection main
ROLLBACK WORK;
-- @restart
SELECT tallied(9), tallied(2);
SELECT * FROM log;
DROP EXTENSION tally;
CREATE EXTENSION tally;
SELECT tallied(9);
