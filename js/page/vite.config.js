export default {
  // The site works in any folder of any server.
  base: "./",
  // The polyfill would fetch, which the page's policy forbids.
  build: { modulePreload: false },
};
