import sharp from "sharp";

// Drawings, so that nobody could take them for a real face or a real certificate.

const draw = (width: number, height: number, shapes: string) =>
  sharp(Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${shapes}</svg>`))
    .png()
    .toBuffer();

export const drawnFace = () =>
  draw(
    480,
    600,
    `<rect width="480" height="600" fill="#e3f1ee"/><circle cx="240" cy="240" r="110" fill="#8fb8b1"/><ellipse cx="240" cy="600" rx="200" ry="210" fill="#8fb8b1"/>`,
  );

export function drawnCertificate() {
  const lines = [0, 1, 2, 3, 4].map(
    (line) =>
      `<rect x="${260 + (line % 2) * 140}" y="${230 + line * 50}" width="${560 - (line % 2) * 140}" height="14" rx="7" fill="#d9d2c3"/>`,
  );
  return draw(
    900,
    620,
    `<rect width="900" height="620" fill="#fffdf6"/><rect x="24" y="24" width="852" height="572" fill="none" stroke="#b9a56f" stroke-width="6"/>
     <rect x="280" y="90" width="340" height="30" rx="15" fill="#8a7a4c"/><rect x="80" y="220" width="130" height="170" fill="#e3f1ee"/>
     ${lines.join("")}<circle cx="170" cy="500" r="52" fill="none" stroke="#4b3b97" stroke-width="6"/>`,
  );
}
