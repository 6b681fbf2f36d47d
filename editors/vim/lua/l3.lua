-- Neovim's link to the language server.

local server = { name = "l3", cmd = { "l3", "lsp" }, root_dir = vim.fn.getcwd() }
local client

-- Attaches the current buffer. All buffers share one server.
local function attach()
  if vim.lsp.start then
    vim.lsp.start(server)
  else -- Neovim 0.7, which Debian 12 has
    client = client or vim.lsp.start_client(server)
    vim.lsp.buf_attach_client(0, client)
  end
end

return { attach = attach }
