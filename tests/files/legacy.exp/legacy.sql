{ DATABASE legacy  delimiter | }

execute function sysbldprepare('bts.*', 'create');

{ unload file name = berth00100.unl number of rows = 2 }
create table "informix".berths
  (
    n integer,
    unique (n) constraint "informix".one_each filtering with error
  ) with crcols, with audit;

{ unload file name = old_f00101.unl number of rows = 1 }
create table "informix"."Old Fees" ("Net fee" integer, unit char(1) default '£');

set constraints "informix".one_each filtering;
start violations table for "informix".berths;

create function "informix".tariff (integer) returning integer
  external name "fees:Tariff.of(int)" language java;
grant execute on function "informix".tariff (integer) to "public" as "informix";
create view "informix".priced (fee) as select "informix".tariff(x0.n ) from "informix".berths x0 ;

create trigger "informix".copied insert on "informix".berths referencing new as post
  for each row (insert into archive@ol_hq:"informix".berths (n) values (post.n ));

update statistics medium for table "informix".sysblobs (colno) resolution 2.00000 0.95000 ;
