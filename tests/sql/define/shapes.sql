-- defineFunction makes iterators and procedures, with defaults, rows and collections.
CREATE EXTENSION shapes;
SELECT * FROM TABLE(numbered(LIST{'a', 'bc'}, 10));
EXECUTE FUNCTION numbered(LIST{'a'});
SELECT COUNT(*) FROM TABLE(numbered(NULL));
SELECT FIRST 3 * FROM TABLE(endless());
SELECT waits(LIST{ROW('Pier', 5), ROW('Mill', NULL::INTEGER), ROW('Dock', 5)});
-- @error -9791
SELECT waits(LIST{ROW(NULL::LVARCHAR, 5)});

CREATE TABLE notes (note LVARCHAR, flag BOOLEAN);
EXECUTE PROCEDURE note();
EXECUTE PROCEDURE note('second', NULL);
SELECT * FROM notes;
DROP EXTENSION shapes;
-- @error -674
EXECUTE PROCEDURE note();
