title: '=T <script>alert(1)</script> {{.}} \input{x} $5 100% a) *b* $c$'
authors: [{name: '<b>A</b> & {{.}} \input{x}', affiliation: '$a_1$ 50% #1', email: 'a_b@example.org'}]
keywords: ['<script>', '\input{x}']
dataset: {file: ../../../studies/data/prasad-2011.csv, unit: '=U <i> $%) {{.}}', source: '[S](javascript:x) \input{x} _s_'}
models:
  - {model: goel-okumoto, name: '=M <script> {{.}} $%)', published: {theta: 33.4, b: 0.003, mse: 5.8, note: '=N <script> \input{x} $n$ %'}}
  - {model: erlang, name: '# E \input{x} `e`'}
assumptions: [{id: basic, name: '=A </table> $%) \input{x}', E1: 50, C2: 0.05, C3: 1.5, C4: 10, operation: 5000}]
report: {currency: '<$>'}
