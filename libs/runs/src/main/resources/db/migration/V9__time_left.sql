-- A run's time left follows from the work that it expects, and the time that its work so far has taken.
alter table run add column expected_work double precision not null default 0;
alter table run add column busy_seconds double precision not null default 0;
