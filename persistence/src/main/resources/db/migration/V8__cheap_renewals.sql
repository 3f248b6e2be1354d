-- A renewal changes no indexed column and finds room on its page, so PostgreSQL writes no index.
drop index membership_expires_at_idx, peer_activity_expires_at_idx;
alter table membership set (fillfactor = 85);
alter table peer_activity set (fillfactor = 85);

-- One row for the peers of a shared commit: the overlay of each, in place of overlay_id.
alter table roster_change add overlay_ids text[];
-- Such a row lives for a minute, and is not worth compressing.
alter table roster_change set (toast_tuple_target = 8160);
