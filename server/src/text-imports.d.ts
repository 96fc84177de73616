declare module "*.lisp" {
  const text: string;
  export default text;
}
declare module "*.ohm" {
  const text: string;
  export default text;
}
declare module "*.txt" {
  const text: string;
  export default text;
}
