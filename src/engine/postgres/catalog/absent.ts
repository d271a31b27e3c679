/** The relations of what Scabbard does not have. Clients join them, and must find them empty. */
import { BOOLEAN, INTEGER, STRING } from '../../../types/sql-type.ts';
import { arrayOf } from '../forms.ts';
import { emptyRelation } from './relation.ts';

export const EMPTY_RELATIONS = [
  emptyRelation(2609, 'pg_description', {
    objoid: INTEGER,
    classoid: INTEGER,
    objsubid: INTEGER,
    description: STRING,
  }),
  emptyRelation(2608, 'pg_depend', {
    classid: INTEGER,
    objid: INTEGER,
    objsubid: INTEGER,
    refclassid: INTEGER,
    refobjid: INTEGER,
    refobjsubid: INTEGER,
    deptype: STRING,
  }),
  emptyRelation(2611, 'pg_inherits', {
    inhrelid: INTEGER,
    inhparent: INTEGER,
    inhseqno: INTEGER,
    inhdetachpending: BOOLEAN,
  }),
  emptyRelation(3456, 'pg_collation', { oid: INTEGER, collname: STRING, collnamespace: INTEGER }),
  emptyRelation(3501, 'pg_enum', { oid: INTEGER, enumtypid: INTEGER, enumlabel: STRING }),
  emptyRelation(1261, 'pg_auth_members', { roleid: INTEGER, member: INTEGER }),
  emptyRelation(3256, 'pg_policy', {
    polname: STRING,
    polrelid: INTEGER,
    polcmd: STRING,
    polpermissive: BOOLEAN,
    polroles: STRING,
    polqual: STRING,
    polwithcheck: STRING,
  }),
  emptyRelation(3381, 'pg_statistic_ext', {
    oid: INTEGER,
    stxrelid: INTEGER,
    stxname: STRING,
    stxnamespace: INTEGER,
    stxstattarget: INTEGER,
    stxkind: arrayOf(STRING),
  }),
  emptyRelation(6104, 'pg_publication', { oid: INTEGER, pubname: STRING, puballtables: BOOLEAN }),
  emptyRelation(6237, 'pg_publication_namespace', { pnpubid: INTEGER, pnnspid: INTEGER }),
  emptyRelation(6106, 'pg_publication_rel', {
    prpubid: INTEGER,
    prrelid: INTEGER,
    prqual: STRING,
    prattrs: arrayOf(INTEGER),
  }),
];
