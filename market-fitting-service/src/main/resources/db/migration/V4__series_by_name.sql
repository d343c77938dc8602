alter table hour_block add column series text;
update hour_block set series = case when wind then 'wind' else 'price' end;
alter table hour_block drop constraint hour_block_pkey;
alter table hour_block drop column wind;
alter table hour_block add primary key (market_id, series, first_hour);

alter table stored_market add column solar_hours integer not null default 0;
alter table stored_market add column solar_warnings text not null default '';
