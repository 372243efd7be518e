-- For wrk: sends the raw requests in a file, round and round.
local requests, sent = {}, 0

function init(args)
  local text, from = assert(io.open(args[1], "rb")):read("*a"), 1
  while from <= #text do
    local _, last = text:find("\r\n\r\n", from, true)
    requests[#requests + 1] = text:sub(from, last)
    from = last + 1
  end
end

function request()
  sent = sent + 1
  return requests[sent % #requests + 1]
end

function done(summary)
  local errors = summary.errors
  local failed = errors.connect + errors.read + errors.write + errors.status + errors.timeout
  print(string.format('{"requests":%d,"microseconds":%d,"failed":%d}', summary.requests, summary.duration, failed))
end
