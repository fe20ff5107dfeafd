--[==[ A comment that holds ]] and
goes on ]==]
local page = [=[
<a href="x">t[i[1]]</a>]=]
for i = 1, 0x10 do -- a line [[
    print(page .. 'é\n', i // 2.5e1, #arg)
end
