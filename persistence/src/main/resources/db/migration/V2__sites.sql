-- The sites are only ever read and replaced as a whole. Each node matches addresses in memory.

-- One row, whose revision rises with each change.
create table site_map (
    only_row boolean primary key default true check (only_row),
    revision bigint  not null
);
insert into site_map (revision) values (0);

create table site (
    name    text   primary key,
    region  text,
    subnets cidr[] not null
);

create table site_cost (
    from_site text             not null references site,
    to_site   text             not null references site,
    cost      double precision not null check (cost >= 0),
    primary key (from_site, to_site)
);
create index on site_cost (to_site);
