alter table access_token add service_class integer;
alter table membership
    add public_key    text,
    add service_class integer,
    -- Samples are drawn from each node's roster.
    drop lot;

-- A swarm without an overlay row belongs to a foreign overlay server.
alter table swarm
    add owner                   text,
    add registered              boolean not null default false,
    add content_type            text    not null default 'FILE',
    add report_interval_seconds bigint  not null default 30,
    add verified_bytes          numeric not null default 0;
update swarm s
set owner = o.owner, registered = o.activity_enabled, report_interval_seconds = o.report_interval_seconds
from overlay o where o.id = s.overlay_id;
alter table swarm alter owner set not null;

alter table peer_activity
    -- Set for a peer that registered by PAMP; a BitTorrent client is owned through its membership.
    add registrant              text,
    add peer_type               text,
    add delegation_id           text,
    add public_key              text,
    add participation           text    not null default 'STARTED',
    add interval_seconds        bigint  not null default 0,
    add progressed_at           timestamptz,
    add upload_rate             bigint  not null default 0,
    add download_rate           bigint  not null default 0,
    add verified_bytes          bigint  not null default 0,
    add itemises                boolean not null default false,
    add holdings                bytea   not null default '',
    add holds_all               boolean not null default false,
    add fragment_count          bigint,
    add fragment_kib            bigint,
    add upload_connections      integer,
    add download_connections    integer,
    add max_up_kib              bigint,
    add max_down_kib            bigint,
    add max_up_kib_here         bigint,
    add max_down_kib_here       bigint,
    add max_up_connections      integer,
    add max_up_connections_here integer,
    add max_down_connections    integer,
    add max_overlays            integer;

-- What one peer says of its dealings with another, in fragments. Only the reporter writes its rows,
-- so two peers that report on each other at once cannot deadlock.
create table dealing (
    overlay_id      text   not null,
    reporter        text   not null,
    counterpart     text   not null,
    sent            bigint not null default 0,
    received        bigint not null default 0,
    receipted       bigint not null default 0,
    receipted_bytes numeric not null default 0,
    -- What the counterpart claimed to have sent, when the reporter last reported.
    due             bigint not null default 0,
    primary key (overlay_id, reporter, counterpart),
    foreign key (overlay_id, reporter) references peer_activity on delete cascade
);
create index on dealing (overlay_id, counterpart);

-- Kept for as long as a receipt would be accepted, to know a replay.
create table spent_receipt (
    overlay_id text        not null references swarm on delete cascade,
    digest     text        not null,
    issued_at  timestamptz not null,
    primary key (overlay_id, digest)
);
create index on spent_receipt (issued_at);

create table server_key (
    only_row    boolean primary key default true check (only_row),
    private_key text not null
);

-- The one peer of a site that is given remote peers. The row may outlive its peer.
create table way_out (
    overlay_id text        not null references overlay on delete cascade,
    site       text        not null,
    peer_id    text        not null,
    since      timestamptz not null,
    primary key (overlay_id, site)
);

-- Tells the other nodes what to read again. Rows are kept for a minute.
create table roster_change (
    xid        xid8        not null default pg_current_xact_id(),
    node       text        not null,
    extent     text        not null,
    overlay_id text,
    peer_ids   text[]      not null default '{}',
    made_at    timestamptz not null default now()
);
create index on roster_change (xid);
