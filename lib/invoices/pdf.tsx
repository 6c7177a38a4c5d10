import { join } from "node:path";
import { Document, Font, Page, renderToBuffer, StyleSheet, Text, View } from "@react-pdf/renderer";

Font.register({
  family: "Vazirmatn",
  fonts: [
    { src: join(process.cwd(), "node_modules/vazirmatn/fonts/ttf/Vazirmatn-Regular.ttf") },
    { src: join(process.cwd(), "node_modules/vazirmatn/fonts/ttf/Vazirmatn-Bold.ttf"), fontWeight: 700 },
  ],
});
Font.registerHyphenationCallback((word) => [word]);

const PRIMARY = "#0f5c56";
const LINE = "#e7e1d6";

// Rows run right to left by `row-reverse`: the renderer's `direction` orders text and nothing else.
const styles = StyleSheet.create({
  page: { padding: 44, gap: 16, fontFamily: "Vazirmatn", fontSize: 10, color: "#1b2b2a" },
  text: { direction: "rtl", textAlign: "right" },
  head: {
    flexDirection: "row-reverse",
    justifyContent: "space-between",
    alignItems: "center",
    paddingBottom: 12,
    borderBottom: `2 solid ${PRIMARY}`,
  },
  title: { fontSize: 18, fontWeight: 700, color: PRIMARY },
  section: { border: `1 solid ${LINE}`, borderRadius: 8, padding: 12, gap: 4 },
  heading: { fontSize: 11, fontWeight: 700, color: PRIMARY },
  row: { flexDirection: "row-reverse", gap: 16 },
  label: { flex: 1, color: "#566663" },
  value: { flex: 1, textAlign: "left" },
  total: { fontWeight: 700, color: "#1b2b2a", fontSize: 11 },
  note: { fontSize: 9, color: "#566663" },
});

/** A `code` reads left to right. */
export type Line = { label: string; value: string | null | undefined; look?: "total" | "code" };
export type Sheet = {
  title: string;
  issuer: string;
  issuedAt: Date;
  sections: { heading: string; lines: readonly Line[] }[];
  notes: string[];
};

function Row({ label, value, look }: Line) {
  const total = look === "total" ? styles.total : {};
  return (
    <View style={styles.row}>
      <Text style={[styles.text, styles.label, total]}>{label}</Text>
      <Text style={[look === "code" ? {} : styles.text, styles.value, total]}>{value}</Text>
    </View>
  );
}

/** A Persian A4 document of labelled lines. A line with no value is left out. */
export function renderSheet({ title, issuer, issuedAt, sections, notes }: Sheet): Promise<Buffer> {
  return renderToBuffer(
    <Document title={title} author={issuer} language="fa" creationDate={issuedAt}>
      <Page size="A4" style={styles.page}>
        <View style={styles.head}>
          <Text style={[styles.text, styles.title]}>{title}</Text>
          <Text style={[styles.text, styles.heading, { maxWidth: 240 }]}>{issuer}</Text>
        </View>
        {sections.map(({ heading, lines }) => (
          <View key={heading} style={styles.section}>
            <Text style={[styles.text, styles.heading]}>{heading}</Text>
            {lines.map((line) => (line.value ? <Row key={line.label} {...line} /> : null))}
          </View>
        ))}
        {notes.map((note) => (
          <Text key={note} style={[styles.text, styles.note]}>
            {note}
          </Text>
        ))}
      </Page>
    </Document>,
  );
}
