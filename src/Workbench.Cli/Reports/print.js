// Paper can neither unfold nor scroll. So for printing, all is unfolded, and what is too wide is made smaller.
{
  const printedWidth = 680;
  let unfolded = [];
  const mayBeWide = () => document.querySelectorAll("table, math[display=block]");

  addEventListener("beforeprint", () => {
    unfolded = [...document.querySelectorAll("details:not([open], .left-out)")];
    for (const details of unfolded) details.open = true;

    for (const element of mayBeWide()) {
      element.style.width = "min-content";
      const least = element.offsetWidth;
      element.style.width = "";
      if (least > printedWidth) element.style.zoom = printedWidth / least;
    }
  });

  addEventListener("afterprint", () => {
    for (const details of unfolded) details.open = false;
    for (const element of mayBeWide()) element.style.zoom = "";
  });
}
