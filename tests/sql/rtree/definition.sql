-- @include register.sql
SELECT am_name, am_id, am_sptype, am_defopclass, am_unique FROM sysams WHERE am_name = 'rtree';
SELECT opclassid, amid, ops, support FROM sysopclasses WHERE opclassname = 'rtree_ops';

CREATE TABLE t (n INTEGER, s shape, other shape);
-- The default class names functions that this type lacks.
-- @error -9865
CREATE INDEX t_s ON t (s) USING rtree;
-- @error -9841
CREATE INDEX t_s ON t (n) USING rtree;
-- @error -517
CREATE INDEX t_s ON t (s boxed_ops, other boxed_ops) USING rtree;
-- @error -9859
CREATE UNIQUE INDEX t_s ON t (s boxed_ops) USING rtree;
CREATE OPCLASS short_ops FOR rtree STRATEGIES (meets) SUPPORT (shape_union, shape_size, shape_inter);
-- @error -9841
CREATE INDEX t_s ON t (s short_ops) USING rtree;
-- @error -9861
CREATE INDEX t_s ON t (s boxed_ops) USING rtree (colour = 'red');
-- @error -9861
CREATE INDEX t_s ON t (s boxed_ops) USING rtree (FILLFACTOR = '0');

-- What is not a box fails the statement, be that CREATE INDEX or INSERT.
INSERT INTO t (n, s) VALUES (1, '0 0 1 1'), (2, '5 5 4 6');
-- @error -9791
CREATE INDEX t_s ON t (s boxed_ops) USING rtree;
DELETE FROM t WHERE n = 2;
CREATE INDEX t_s ON t (s boxed_ops) USING rtree (BOTTOM_UP_BUILD = 'no', BOUNDING_BOX_INDEX = 'yes');
-- @error -9791
INSERT INTO t (n, s) VALUES (3, '0 0 2 2'), (4, '1 2');
SELECT {+INDEX(t t_s)} n FROM t WHERE meets(s, '0 0 9 9');
