{ DATABASE fleet  delimiter | }

create opaque type "informix".unused_type (internallength = 4);

{ TABLE "ops".harbour row size = 31 number of columns = 4 index size = 9 
              }
{ unload file name = harbo00100.unl number of rows = 2 }

create table "ops".harbour 
  (
    id serial not null ,
    name char(5) not null ,
    fee money(6),
    opened date
  ) in dbs1 extent size 16 next size 16 lock mode row;

{ TABLE "ops".user row size = 300 number of columns = 7 index size 
              = 9 }

{ unload file name = user_00101.unl number of rows = 2 }

create raw table "ops".user 
  (
    id decimal(10,0) not null ,
    harbour integer,
    desc varchar(254,0),
    value decimal(6,2) 
        default 0.00,
    timestamp datetime year to fraction(3) 
        default current year to fraction(3),
    text text in table,
    active "informix".boolean,
    photo "informix".blob default null,
    check (value >= 0. ) constraint "ops".ck_value
  ) with erkey fragment by round robin in dbs1 , dbs2 put photo in (sbs1) (extent size 32, log) 
  extent size 32 next size 32 lock mode page;

{ TABLE "ops".group row size = 4 number of columns = 1 index size = 0 }
{ unload file name = group00102.unl number of rows = 0 }

create table "ops".group ( length integer );

create external table "ops".ext_harbour sameas harbour using (datafiles ("DISK:/nowhere/harbour.unl"));
create sequence "ops".tickets increment by 1 maxvalue 9223372036854775807 minvalue 1 cache 20  order;
alter sequence "ops".tickets restart with 41;
create synonym "ops".accounts for billing:"informix".accounts;

create procedure "ops".note(final int)
  insert into group values (twice(final));
end procedure;

CREATE FUNCTION "ops".twice(n int) returning int
  return n * 2;
End Function;

create view "ops".dear (name,until) as 
  select x0.name ,(x0.opened + interval(    30) day(9) to day ) from "ops"
    .harbour x0 ,outer("ops".user x1 ) where ((x0.id = x1.harbour ) AND (x0.fee > 5. ) ) ;

create view "ops".debtors (id) as 
  select x0.id from billing:
    "informix".accounts x0 ;

create unique index "ops".ix100_1 on "ops".harbour (id) using btree  in dbs1;
alter table "ops".harbour add constraint primary key (id) constraint "ops"
    .pk_harbour  ;
alter table "ops".user add constraint (foreign key (harbour) 
    references "ops".harbour  on delete cascade constraint "ops".fk_user);

create trigger "ops".on_harbour insert on "ops".harbour referencing new as n
    for each row
        (
        execute procedure "ops".note(n.id ));

set pdqpriority 0;
set constraints "ops".ck_value disabled;
update statistics high for table harbour;
