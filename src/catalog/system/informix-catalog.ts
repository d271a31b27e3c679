/** The tables of Informix's system catalog, whether or not there is one like it here. */
export const INFORMIX_CATALOG: ReadonlySet<string> = new Set(
  `aggregates ams attrtypes autolocate blobs casts checks checkudrdep colattribs colauth coldepend
   columns constraints defaults depend directives distrib domains errors extcols extdfiles external
   fragauth fragdist fragments indexes indices inherits langauth logmap objstate opclasses opclstr
   procauth procbody proccolumns procedures procplan references roleauth routinelangs seclabelauth
   seclabelcomponentelements seclabelcomponents seclabelnames seclabels secpolicies
   secpolicycomponents secpolicyexemptions sequences surrogateauth synonyms syntable tabamdata
   tabauth tables traceclasses tracemsgs trigbody triggers users views violations xadatasources
   xasourcetypes xtddesc xtdtypeauth xtdtypes`
    .split(/\s+/)
    .map((name) => `sys${name}`),
);
