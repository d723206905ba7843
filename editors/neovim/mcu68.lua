-- Lets nvim-dap debug 6801 and 6805 firmware. mcu68 must be on the PATH.
-- luacheck: read globals vim
local dap = require("dap")

dap.adapters.mcu68 = { type = "executable", command = "mcu68", args = { "dap" } }

local function ask_for_options()
    return vim.split(vim.fn.input("Options, such as --chip hd6803: "), "%s+", { trimempty = true })
end

dap.configurations.asm = dap.configurations.asm or {}
table.insert(dap.configurations.asm, {
    type = "mcu68",
    request = "launch",
    name = "mcu68: this file",
    program = "${file}",
    args = ask_for_options,
    cwd = "${workspaceFolder}",
    stopOnEntry = true,
})
