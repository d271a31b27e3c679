CREATE TABLE lines (line LVARCHAR);
CREATE PROCEDURE traced(n INT)
  SET DEBUG FILE TO 'trace.log';
  TRACE 'lost';
  SET DEBUG FILE TO 'trace.log';
  TRACE 'n is ' || n;
  SET DEBUG FILE TO 'trace.log' WITH APPEND;
  TRACE 'done';
END PROCEDURE;
EXECUTE PROCEDURE traced(3);
LOAD FROM 'trace.log' INSERT INTO lines;
SELECT * FROM lines;
