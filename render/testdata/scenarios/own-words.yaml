title: 소프트웨어 신뢰성 · ソフトウェア信頼性 · Надёжность
dataset: {file: ../../../studies/data/prasad-2011.csv, unit: hours}
models: [{model: goel-okumoto, name: 지수 모형}, {model: erlang, name: Эрланг}]
report:
  abstract: Our own abstract, in which $\hat{\theta} \approx 33$ costs $5 or $10.
  sections: {introduction: introduction.md, discussion: discussion.md}
