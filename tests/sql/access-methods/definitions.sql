-- The rules of CREATE, ALTER and DROP for access methods and operator classes.
-- @include register.sql
CREATE TABLE t (n INTEGER, day DATE);
-- @error -9851
CREATE SECONDARY ACCESS_METHOD list (am_getnext = list_getnext);
CREATE SECONDARY ACCESS_METHOD IF NOT EXISTS list (am_getnext = list_getnext);
-- @error -9854
CREATE SECONDARY ACCESS_METHOD m (am_open = list_open);
-- @error -9852
CREATE SECONDARY ACCESS_METHOD m (am_getnext = list_getnext, am_fly);
-- @error -9852
CREATE SECONDARY ACCESS_METHOD m (am_getnext = list_getnext, am_parallel);
-- @error -9853
CREATE SECONDARY ACCESS_METHOD m (am_getnext = list_getnext, am_unique, am_unique);
-- @error -9855
CREATE SECONDARY ACCESS_METHOD m (am_getnext = 5);
-- @error -9855
CREATE SECONDARY ACCESS_METHOD m (am_getnext = am_getnext);
-- @error -9855
CREATE SECONDARY ACCESS_METHOD m (am_getnext = list_getnext, am_unique = 1);
-- @error -9855
CREATE SECONDARY ACCESS_METHOD m (am_getnext = list_getnext, am_sptype = 'D');
-- @error -9855
CREATE SECONDARY ACCESS_METHOD m (am_getnext = list_getnext, am_costfactor = -1);
-- @error -674
CREATE SECONDARY ACCESS_METHOD m (am_getnext = missing);
CREATE SECONDARY ACCESS_METHOD m (am_getnext = list_getnext);
SELECT am_type, am_sptype, am_defopclass, am_costfactor, am_open, procname
  FROM sysams, sysprocedures WHERE am_name = 'm' AND procid = am_getnext;

-- @error -9867
ALTER ACCESS_METHOD missing ADD am_unique;
-- @error -387
ALTER ACCESS_METHOD btree DROP am_unique;
-- @error -9854
ALTER ACCESS_METHOD m DROP am_getnext;
-- @error -9852
ALTER ACCESS_METHOD m MODIFY am_sptype = 'X';
-- @error -9852
ALTER ACCESS_METHOD m DROP am_sptype;
-- @error -9855
ALTER ACCESS_METHOD m DROP am_costfactor = 2;
-- @error -9855
ALTER ACCESS_METHOD m ADD am_defopclass = list_ops;
-- @error -9846
ALTER ACCESS_METHOD m ADD am_unique, ADD am_defopclass = missing;
ALTER ACCESS_METHOD m ADD (am_open = list_open, am_costfactor = 0.5), MODIFY am_getnext = succeed;
SELECT am_unique, am_costfactor, am_open > 0 AS opens, procname
  FROM sysams, sysprocedures WHERE am_name = 'm' AND procid = am_getnext;

-- The functions of an operator class need not exist. A third type is that of an OUT parameter.
CREATE OPCLASS m_ops FOR m
  STRATEGIES (near(INTEGER, INTEGER), scored(INTEGER, LVARCHAR, REAL)) SUPPORT (hash, size);
SELECT ops, support FROM sysopclasses WHERE opclassname = 'm_ops';
-- @error -9863
CREATE OPCLASS m_ops FOR m STRATEGIES (near) SUPPORT (none);
-- @error -9845
CREATE OPCLASS o FOR missing STRATEGIES (near) SUPPORT (none);
-- @error -9839
CREATE OPCLASS o FOR m STRATEGIES (near, far(INTEGER, INTEGER)) SUPPORT (none);
-- @error -9864
CREATE OPCLASS o FOR m STRATEGIES (near(INTEGER, INTEGER, REAL, REAL)) SUPPORT (none);
-- @error -9865
CREATE OPCLASS o FOR m STRATEGIES (near) SUPPORT (hash, none);
-- @error -9628
CREATE OPCLASS o FOR m STRATEGIES (near(missing, INTEGER)) SUPPORT (none);
-- @error -9840
CREATE OPCLASS o FOR btree STRATEGIES (lt, le, eq, ge, gt) SUPPORT (cmp, more);

-- @error -9845
CREATE INDEX i ON t (n) USING missing;
-- @error -9846
CREATE INDEX i ON t (n missing) USING m;
-- @error -9841
CREATE INDEX i ON t (n list_ops) USING m;
-- @error -9842
CREATE INDEX i ON t (n m_ops DESC) USING m;
-- @error -25738
CREATE INDEX i ON t (n m_ops) USING m ONLINE;
-- @error -9861
CREATE INDEX i ON t (n m_ops) USING m (a_name_of_19_letter = 1);
CREATE INDEX i ON t (n m_ops) USING m;
CREATE INDEX twin ON t (n m_ops) USING m;

-- @error -9869
DROP ACCESS_METHOD m RESTRICT;
-- @error -9872
DROP OPCLASS m_ops RESTRICT;
-- @error -9809
DROP FUNCTION succeed;
DROP TABLE t;
DROP OPCLASS m_ops RESTRICT;
DROP ACCESS_METHOD m RESTRICT;
-- @error -9867
DROP ACCESS_METHOD m RESTRICT;
DROP ACCESS_METHOD IF EXISTS m RESTRICT;
-- @error -9846
DROP OPCLASS m_ops RESTRICT;
-- @error -387
DROP OPCLASS btree_ops RESTRICT;

-- A disabled index is not built, kept up or read, so its method hears nothing.
CREATE TABLE t (n INTEGER);
CREATE INDEX i ON t (n) USING list (trace) DISABLED;
INSERT INTO t VALUES (1);
EXPLAIN SELECT n FROM t WHERE n = 1;
CHECK INDEX i;
DROP INDEX i;
