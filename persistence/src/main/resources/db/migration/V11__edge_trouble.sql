-- The token that an edge last called with, and what keeps the edge from working.
alter table edge add column token_id text, add column trouble text;
