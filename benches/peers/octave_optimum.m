% The best mean threshold for Gamma stays by Octave's fminbnd, for benches/optimum.py.
% Arguments: the mean session, the mean stay, its variance, the bound delta, and the calls to make.
1;

function [threshold, objective] = solve(session, stay, variance, delta, options)
  s = 1 / session;
  shape = stay^2 / variance;
  scale = variance / stay;
  lf = (1 + scale * s)^(-shape);
  y1 = stay * lf / (1 + scale * s);
  baseline = 2 * (1 - lf) / s - y1;
  % Eqs. (14) and (32), simplified, in the logarithm of the rate.
  loss = @(x) (exp(x) / 2 + 1 / baseline) * (1 - (1 + scale * (s + exp(x)))^(-shape)) / (s + exp(x));
  [x, least] = fminbnd(loss, log(1e-7), log(delta), options);
  threshold = exp(-x);
  objective = 1.5 - least;
end

given = str2double(argv());
options = optimset("TolX", 1e-6);
solve(given(1), given(2), given(3), given(4), options);
started = tic;
for call = 1:given(5)
  [threshold, objective] = solve(given(1), given(2), given(3), given(4), options);
end
printf("seconds %.17g\n", toc(started) / given(5));
printf("threshold %.17g\nobjective %.17g\n", threshold, objective);
