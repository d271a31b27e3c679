-- What dumps contain, for users who have no login here.
grant dba to "root";
grant connect to "public";
grant resource to "Ann";
create role "crew";
grant "crew" to "Ann" with grant option;
grant default role "crew" to "bob";
create table "Ann".ships (id INT PRIMARY KEY, name VARCHAR(20), flag CHAR(2));
SELECT grantor, grantee, tabauth FROM systabauth WHERE tabid = 100;
revoke all on "Ann".ships from "public" as "Ann";
grant select on "Ann".ships to "bob" with grant option as "Ann";
grant update(name,flag) on "Ann".ships to "crew" as "Ann";
grant references(id) on "Ann".ships to "bob" with grant option as "Ann";
grant insert, index on table ships to cy;
grant fragment insert, delete on ships (dbs1, dbs2) to "bob" as "Ann";
create procedure "Ann".p(a VARCHAR(10), b DECIMAL(8,2)) end procedure;
revoke execute on procedure "Ann".p (varchar,decimal) from "public" as "Ann";
grant execute on procedure "Ann".p (varchar,decimal) to "crew" as "Ann";
grant execute on function "informix".systdist (integer,integer) to "public" as "informix";
grant select on systables to "public" as "informix";
create distinct type knots AS FLOAT;
grant usage on type knots to "public" as "informix";
revoke usage on language SPL from public;
grant usage on language SPL to "Ann";
SELECT username, usertype, priority, defrole FROM sysusers ORDER BY 1;
SELECT * FROM systabauth WHERE tabid = 100 ORDER BY grantee;
SELECT * FROM syscolauth ORDER BY colno;
SELECT * FROM sysprocauth WHERE procid >= 1000;
SELECT * FROM sysroleauth ORDER BY grantee;
SELECT * FROM syslangauth ORDER BY langid;
SELECT * FROM sysxtdtypeauth WHERE type >= 2048;

-- Grants follow their columns, go with their role, and roll back.
ALTER TABLE ships DROP name;
SELECT grantee, colno FROM syscolauth ORDER BY colno;
BEGIN WORK;
DROP ROLE crew;
SELECT grantee, colno FROM syscolauth;
ROLLBACK WORK;
SELECT COUNT(*) FROM syscolauth;

-- @error -19804
GRANT nosuch TO bob;
-- @error -19800
CREATE ROLE root;
-- @error -19802
GRANT crew TO crew;
-- @error -19806
GRANT CONNECT TO crew;
-- @error -19807
GRANT SELECT ON ships TO crew WITH GRANT OPTION;
-- @error -298
GRANT SELECT ON ships TO PUBLIC WITH GRANT OPTION;
-- @error -217
GRANT SELECT (nosuch) ON ships TO bob;
-- @error -580
REVOKE SELECT (id) ON ships FROM bob;
-- @error -580
REVOKE DBA FROM informix;
-- @error -387
REVOKE SELECT ON systables FROM PUBLIC;
