import { vazirmatn } from "../../../../app/font";

export default function EmptyWithFont() {
  return <p className={vazirmatn.className}>بالین‌یار</p>;
}
