-- Edges ask every few seconds in which of their overlays somebody is downloading. Seeds are left
-- out of the index, so that the answer costs the same however many there are.
create index on peer_activity (overlay_id) where not complete;
