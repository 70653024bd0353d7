-- A pandoc filter that draws code blocks of the classes dot, graphviz and
-- dot2seg with dot2seg:
--
--   pandoc --lua-filter dot2seg.lua doc.md -o doc.html
--
--   ```{.dot caption="The build" style=ortho}
--   digraph { parse -> check -> emit }
--   ```

local classes = { dot = true, graphviz = true, dot2seg = true }
local options = { "style", "flow", "effort", "ignore", "dual", "thin", "show" }
local media = { svg = "image/svg+xml", pdf = "application/pdf", png = "image/png" }

local is_html = FORMAT:match("html") or FORMAT == "revealjs"
local format = "png"
if is_html or FORMAT:match("epub") then
  format = "svg"
elseif FORMAT == "latex" or FORMAT == "beamer" or FORMAT == "context" then
  format = "pdf"
end

local function draw(block)
  local args = { "-T" .. format }
  for _, name in ipairs(options) do
    if block.attributes[name] then
      table.insert(args, "--" .. name .. "=" .. block.attributes[name])
    end
  end
  return pcall(pandoc.pipe, "dot2seg", args, block.text)
end

local function escape(text)
  return (text:gsub('[&<>"]', { ["&"] = "&amp;", ["<"] = "&lt;", [">"] = "&gt;", ['"'] = "&quot;" }))
end

-- Inline SVG needs no file beside the page, and its links work.
local function inline(svg, id, caption)
  return pandoc.RawBlock("html", table.concat({
    id == "" and "<figure>" or '<figure id="' .. escape(id) .. '">',
    svg:sub((svg:find("<svg", 1, true))),
    caption == "" and "" or "<figcaption>" .. escape(caption) .. "</figcaption>",
    "</figure>",
  }))
end

function CodeBlock(block)
  if not block.classes:find_if(function(class) return classes[class] end) then
    return nil
  end
  local ok, picture = draw(block)
  if not ok or picture == "" then
    io.stderr:write("dot2seg.lua: a graph stays as code: ", ok and "it is empty" or tostring(picture), "\n")
    return nil
  end
  local caption = block.attributes.caption or ""
  if is_html then
    return inline(picture, block.identifier, caption)
  end
  local name = pandoc.utils.sha1(picture) .. "." .. format
  pandoc.mediabag.insert(name, media[format], picture)
  local image = pandoc.Image({ pandoc.Str(caption) }, name, "", pandoc.Attr(block.identifier))
  if caption == "" then
    return pandoc.Para({ image })
  elseif pandoc.Figure then
    image.identifier = ""
    return pandoc.Figure({ pandoc.Plain({ image }) }, { pandoc.Plain({ pandoc.Str(caption) }) }, pandoc.Attr(block.identifier))
  end
  -- Before pandoc 3, this title makes a figure.
  image.title = "fig:"
  return pandoc.Para({ image })
end
