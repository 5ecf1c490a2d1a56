-- Works on top.syn as a user would, with the manual's init.lua, and prints what Neovim then shows.

-- Debian 12 has release 0.7, which lacks two things that the manual's lines use.
vim.g.do_filetype_lua = 1
local client
vim.lsp.start = vim.lsp.start or function(config)
  client = client or vim.lsp.start_client(config)
  vim.lsp.buf_attach_client(0, client)
end
dofile("init.lua")

local function await(what, condition)
  assert(vim.wait(60000, condition, 20), "no " .. what)
end

local function work()
  local seen = {}
  vim.cmd("edit top.syn")
  local top = vim.api.nvim_get_current_buf()
  await("diagnostic", function() return #vim.diagnostic.get(top) > 0 end)
  local diagnostic = vim.diagnostic.get(top)[1]
  seen.diagnostic = { diagnostic.lnum + 1, diagnostic.code }

  vim.ui.select = function(actions, _, choose) choose(actions[1]) end
  vim.fn.search("sum, '+'")
  await("quick fix", function()
    vim.lsp.buf.code_action()
    return vim.wait(1000, function() return vim.bo.modified end)
  end)
  await("end of the diagnostic", function() return #vim.diagnostic.get(top) == 0 end)

  vim.fn.search("whole n\\zsumber")
  vim.lsp.buf.definition()
  await("definition", function() return vim.api.nvim_get_current_buf() ~= top end)
  seen.definition = { vim.fn.expand("%:t"), vim.fn.line(".") }

  vim.lsp.buf.rename("plain count")
  await("rename", function() return vim.bo.modified end)
  vim.cmd("silent wall")
  return seen
end

function Run()
  local ok, result = pcall(work)
  io.stdout:write(ok and vim.fn.json_encode(result) or result)
  vim.cmd(ok and "qall!" or "cquit")
end
