-- What routines written for Informix often hold.
SET PDQPRIORITY 50;
SET OPTIMIZATION FIRST_ROWS;
-- @error -201
SET PDQPRIORITY 101;
EXECUTE PROCEDURE ifx_allow_newline('t');
-- @error -999
EXECUTE PROCEDURE ifx_allow_newline('f');

CREATE FUNCTION report(how INT) RETURNING INT;
  ON EXCEPTION IN (-958)
    SET PDQPRIORITY OFF;
    DELETE FROM scratchpad;
  END EXCEPTION WITH RESUME
  EXECUTE PROCEDURE ifx_allow_newline('T');
  CREATE TEMP TABLE scratchpad (n INT) WITH NO LOG;
  INSERT INTO scratchpad VALUES (how);
  IF how = 1 THEN SYSTEM 'mail -s ' || CASE how WHEN 1 THEN 'a;' END || USER END IF
  IF how = 2 THEN START VIOLATIONS TABLE FOR scratchpad; END IF
  RETURN (SELECT COUNT(*) FROM scratchpad);
END FUNCTION WITH LISTING IN 'report.lst';
EXECUTE FUNCTION report(0);
EXECUTE FUNCTION report(0);
-- @error -999
EXECUTE FUNCTION report(1);
-- @error -999
EXECUTE FUNCTION report(2);
