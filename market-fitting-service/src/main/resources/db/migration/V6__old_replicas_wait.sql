-- A replica of release 1.0.0 may still run during an upgrade. It cannot read the hours any more, and would send good
-- observations to the dead letters. Under the old name it now meets an error that it takes for a passing one, so it
-- waits until it is replaced.
alter table hour_block rename to series_block;

create function refuse_old_replica() returns table (market_id text, wind boolean, first_hour bigint, content bytea)
language plpgsql as $$
begin
    raise 'A later release has migrated this schema. Stop this replica.' using errcode = 'object_not_in_prerequisite_state';
end
$$;

create view hour_block as select * from refuse_old_replica();
