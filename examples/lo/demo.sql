-- @include register.sql
CREATE TABLE notes (id INT, body CLOB);
INSERT INTO notes VALUES (1, '....................');
CREATE VIEW range_locks AS
  SELECT owner, type, first_byte, last_byte, granted FROM syslocks WHERE kind = 'large object';

-- Two transactions write different parts of one object at the same time.
SELECT lo_open(body::BLOB, 'write ranges') AS fd FROM notes;
BEGIN WORK;
EXECUTE FUNCTION lo_write(1, 0, 'port');
-- @connection other
SELECT lo_open(body::BLOB, 'write ranges') AS fd FROM notes;
BEGIN WORK;
EXECUTE FUNCTION lo_write(1, 11, 'starboard');

-- Each sees only its own change.
SELECT body FROM notes;

-- Bytes that the other has written cannot be had: at once, or after a wait.
SET LOCK MODE TO NOT WAIT;
-- @error -9810
EXECUTE FUNCTION lo_write(1, 3, 'xx');
SET LOCK MODE TO WAIT;
-- @blocks
EXECUTE FUNCTION lo_read(1, 0, 20);
-- @connection main
SELECT * FROM range_locks;
COMMIT WORK;
-- @await other
-- @connection other
COMMIT WORK;

-- Both changes have survived.
-- @connection main
SELECT body FROM notes;

-- Locks that touch merge, and unlocking splits them.
BEGIN WORK;
SELECT lo_lock(1, 2, 3, 'shared') AS a, lo_lock(1, 6, 1, 'shared') AS b;
SELECT * FROM range_locks;
EXECUTE FUNCTION lo_lock(1, 5, 1, 'shared');
SELECT * FROM range_locks;
EXECUTE FUNCTION lo_unlock(1, 3, 1);
SELECT * FROM range_locks;

-- An exclusive lock lasts until the transaction ends.
EXECUTE FUNCTION lo_lock(1, 5, 1, 'exclusive');
-- @error -9810
EXECUTE FUNCTION lo_unlock(1, 0, 20);
SELECT * FROM range_locks;
COMMIT WORK;
SELECT * FROM range_locks;
