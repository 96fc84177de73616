-- Opens a book as a user would, with the set-up from docs/editors.md, and prints what Neovim then knows as JSON.
local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 20), "waited in vain for " .. what)
end

local function errors()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
end

local function session()
  local seen = {}
  vim.cmd("edit " .. vim.fn.fnameescape(vim.env.BOOK))
  wait_for("the failed proof", function() return #errors() > 0 end)
  seen.error = { code = errors()[1].code, line = errors()[1].lnum + 1 }

  vim.fn.search("rp-attach-sc")
  vim.lsp.buf.hover()
  wait_for("the hover", function() return #vim.api.nvim_list_wins() > 1 end)
  local hover = vim.api.nvim_list_wins()[2]
  seen.hover = table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(hover), 0, -1, false), "\n")
  vim.api.nvim_win_close(hover, true)

  vim.fn.search("wrong")
  vim.cmd("normal! ciwa")
  vim.cmd("write")
  wait_for("the error to go", function() return #errors() == 0 end)

  vim.fn.search("(\\zsf a")
  vim.lsp.buf.definition()
  wait_for("the jump", function() return vim.fn.line(".") == 3 end)
  vim.lsp.buf.rename("wide")
  wait_for("the rename", function() return vim.fn.getline(3):find("wide") ~= nil end)
  seen.text = table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false), "\n")
  return seen
end

local ok, result = pcall(session)
io.stdout:write(vim.fn.json_encode(ok and result or { failure = result }))
vim.cmd("qall!")
