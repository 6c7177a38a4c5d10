export default function Empty() {
  return <p>بالین‌یار</p>;
}
