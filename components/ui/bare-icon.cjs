// next.config.ts passes lucide-react's icons through this. create-icon.tsx reads only their shapes, and the rest,
// random keys above all, would be a third of their compressed size.
module.exports = (source) =>
  source.replace(/,\s*key: "\w+"|\bname: "[\w-]+",\s*size: 24,|,\s*aliases: \[[^\]]*\]/g, "");
