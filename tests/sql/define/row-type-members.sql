CREATE ROW TYPE place (name VARCHAR(20), height SMALLINT);
CREATE ROW TYPE trip (start place, legs LIST(ROW(km FLOAT) NOT NULL));
SELECT x.name, seqno, levelno, parent_no, fieldname, fieldno, a.type, a.length, xtd_type_id
  FROM sysattrtypes a JOIN sysxtdtypes x ON x.extended_id = a.extended_id ORDER BY 1, 2;
