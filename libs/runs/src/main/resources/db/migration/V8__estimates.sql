-- A quick estimate is a run that no list shows and no topic tells of.
alter table run add column estimate boolean not null default false;
