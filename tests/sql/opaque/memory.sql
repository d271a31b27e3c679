-- Named memory lasts as long as its duration, and PER_SYSTEM is shared with its lock.
CREATE FUNCTION bump(LVARCHAR) RETURNS INT EXTERNAL NAME 'memory' LANGUAGE C;
CREATE FUNCTION make(LVARCHAR) RETURNS LVARCHAR EXTERNAL NAME 'memory' LANGUAGE C;
CREATE FUNCTION take(LVARCHAR) RETURNS LVARCHAR EXTERNAL NAME 'memory' LANGUAGE C;
CREATE FUNCTION attempt(LVARCHAR) RETURNS LVARCHAR EXTERNAL NAME 'memory' LANGUAGE C;
CREATE FUNCTION give(LVARCHAR) RETURNS LVARCHAR EXTERNAL NAME 'memory' LANGUAGE C;
CREATE PROCEDURE forget(LVARCHAR) EXTERNAL NAME 'memory' LANGUAGE C;
CREATE FUNCTION switches() RETURNS LVARCHAR EXTERNAL NAME 'memory' LANGUAGE C;
CREATE VIEW counts AS
  SELECT bump('ROUTINE') AS routine, bump('COMMAND') AS command, bump('STMT_EXEC') AS stmt,
         bump('TRANSACTION') AS xact, bump('SESSION') AS session, bump('SYSTEM') AS system
  FROM TABLE(LIST{1, 2});
BEGIN WORK;
SELECT * FROM counts;
SELECT * FROM counts;
ROLLBACK WORK;
SELECT * FROM counts;
-- @connection other
SELECT * FROM counts;
-- Each call starts with PER_ROUTINE (1), and 3 is no duration.
SELECT switches() FROM TABLE(LIST{1, 2});

SELECT take('a'), make('a'), make('a'), make('b'), give('a'), take('a'), take('a');
-- @connection main
SELECT attempt('a'), give('a'), take('b');
-- @blocks
EXECUTE FUNCTION take('a');
-- @connection other
SELECT take('b'), give('a');
-- @await main
-- Whoever waits for a block that is freed learns of it.
-- @blocks
EXECUTE FUNCTION take('b');
-- @connection main
EXECUTE PROCEDURE forget('b');
-- @await other
