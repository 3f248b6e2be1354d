-- What wrk sends and checks. Every request has a connection of its own, as with real clients.
-- Arguments: kind, first serial number, requests a second (0 for no limit), peers, file of swarms.
-- Each line of that file is: info hash (escaped), overlay, hybrid overlay, index entry.

local ffi = require("ffi")
ffi.cdef("typedef struct { long s, ns; } moment; int clock_gettime(int, moment *);")

local STRIDE = 7919 -- A prime, so that the peers take turns in a scattered order.
local SIZE = 2 ^ 45
local HEAD = " HTTP/1.1\r\nHost: skep\r\nConnection: close\r\n"

local swarms, kind, peers, rate, started = {}
local paced = 0
serial, good, bad, sample = 0, 0, 0, ""

local function seconds()
  local now = ffi.new("moment")
  ffi.C.clock_gettime(1, now)
  return tonumber(now.s) + tonumber(now.ns) / 1e9
end

local function put(method, path, body)
  return ("%s %s%sContent-Type: application/json\r\nContent-Length: %d\r\n\r\n%s")
    :format(method, path, HEAD, #body, body)
end

local function has(body, text)
  return body:find(text, 1, true) ~= nil
end

local function count(body, text)
  local found, at = 0, body:find(text, 1, true)
  while at do found, at = found + 1, body:find(text, at + 1, true) end
  return found
end

-- A fifth of each swarm are seeds. Swarms too large for one address's ports come through a proxy.
local function announce(n, swarm, headers, event)
  local place = math.floor(n / #swarms)
  local seed = place % 5 == 0
  return ("GET /announce?info_hash=%s&peer_id=-LB0100-%012d&port=%d&uploaded=%d&downloaded=%d&left=%d"
    .. "&key=%08d&compact=1&numwant=50%s%s%s\r\n"):format(swarm[1], n, 1024 + place % 50000, serial * 1000,
    seed and 0 or serial * 1000, seed and 0 or SIZE - serial * 1000, n, event or "", HEAD, headers)
end

local function renewal(query, listed)
  return {
    function(n, swarm)
      return put("PUT", ("/overlay_networks/%s/peer/p%d%s"):format(swarm[2], n, query),
        ('{"peer_information": {"peer_id": "p%d", "net_info": {"port": 7001}}}'):format(n))
    end,
    function(body) return count(body, '"ip-address"') == listed end,
  }
end

local function hybrid(method, swarm, peer)
  return put(method, "/peer", ('{"overlay": {"overlay-id": "%s"}, "peer": {"peer-id": "%s", "expires": 3600,'
    .. ' "address": "ws://relay", "auth": {"password": "pw-%s"}}}'):format(swarm[3], peer, peer))
end

local function fiftyPeers(body) return has(body, "5:peers300:") end

-- Each kind makes a request, and knows a right reply.
local KINDS = {
  announce = { function(n, swarm) return announce(n, swarm, "") end, fiftyPeers },
  proxied = {
    function(n, swarm)
      return announce(n, swarm, ("X-Forwarded-For: 10.%d.%d.%d\r\n"):format(n / 65536, n / 256 % 256, n % 256))
    end,
    fiftyPeers,
  },
  -- The crowd moves on by one peer in five requests. Of the oldest, half say that they stop.
  churn = {
    function(age)
      local n = math.floor(serial / 5) + age
      local stops = age < peers / 5 and math.floor(n / #swarms) % 2 == 0
      return announce(n, swarms[n % #swarms + 1], "", stops and "&event=stopped")
    end,
    function(body) return has(body, "8:intervali20e") end,
  },
  renewal = renewal("?numwant=50", 50),
  long_renewal = renewal("", 200),
  report = {
    function(n, swarm)
      return put("PUT", ("/pams/%s/peer/p%d"):format(swarm[2], n),
        ('{"peer_status": {"dynamic_status": {"uploaded": 1, "downloaded": %d, "left": %d}}}')
          :format(1 + serial % 1000, 2 ^ 31 - serial))
    end,
    function() return true end,
  },
  refresh = {
    function(n, swarm) return hybrid("PUT", swarm, "p" .. n) end,
    function(body) return has(body, '"expires":3600') end,
  },
  join = {
    function(_, swarm) return hybrid("POST", swarm, "new" .. serial) end,
    function(body) return count(body, '"address"') >= 1 end,
  },
  entry = {
    function(_, swarm) return ("GET %s%s\r\n"):format(swarm[4], HEAD) end,
    function(body) return has(body, '"hashes"') end,
  },
}

local thread

function setup(own)
  thread = own
end

function init(arguments)
  kind, serial, rate, peers = KINDS[arguments[1]], tonumber(arguments[2]), tonumber(arguments[3]), tonumber(arguments[4])
  for line in io.lines(arguments[5]) do
    swarms[#swarms + 1] = { line:match("(%S+) (%S+) (%S+) (%S+)") }
  end
  if rate > 0 then
    -- By a timetable, so that a slow reply does not lessen the load.
    function delay()
      started = started or seconds()
      paced = paced + 1
      return math.max(0, (started + paced / rate - seconds()) * 1000)
    end
  end
end

function request()
  serial = serial + 1
  local n = serial * STRIDE % peers
  return kind[1](n, swarms[n % #swarms + 1])
end

function response(status, _, body)
  if status == 200 and kind[2](body or "") then
    good = good + 1
  else
    bad, sample = bad + 1, status .. " " .. (body or ""):sub(1, 200):gsub("[^ -~]", "?")
  end
end

function done(summary, latency)
  local errors = summary.errors
  print(("result %d %d %d %d %d %d %d %s"):format(thread:get("serial"), thread:get("good"), thread:get("bad"),
    errors.connect + errors.timeout, summary.duration, latency:percentile(99), latency.max, thread:get("sample")))
end
