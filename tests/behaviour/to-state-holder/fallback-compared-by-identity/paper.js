const housePaper = { size: 'A4', margin: 20, title: '' };

export function pageSetup(title, chosen) {
  const paper = chosen ?? housePaper;
  paper.title = title;
  return { paper, caption: paper === housePaper ? 'House style' : 'Custom' };
}
