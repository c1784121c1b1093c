"""The literature behind each method. Citations are not translated, and give only what a record of the work shows."""

FGT = (
    "Foster, J., Greer, J. and Thorbecke, E. (1984). A class of decomposable poverty measures. "
    "Econometrica 52, 761-766."
)
TEXTBOOK = "Rao, J. N. K. and Molina, I. (2015). Small Area Estimation, second edition. Wiley."
SPLINES = (
    "Opsomer, J. D., Claeskens, G., Ranalli, M. G., Kauermann, G. and Breidt, F. J. (2008). Non-parametric small area "
    "estimation using penalized spline regression. Journal of the Royal Statistical Society B 70, 265-286."
)
SURVEYS = "Särndal, C.-E., Swensson, B. and Wretman, J. (1992). Model Assisted Survey Sampling. Springer."
FAY_HERRIOT = (
    "Fay, R. E. and Herriot, R. A. (1979). Estimates of income for small places: an application of James-Stein "
    "procedures to census data. Journal of the American Statistical Association 74, 269-277."
)
PRASAD_RAO = (
    "Prasad, N. G. N. and Rao, J. N. K. (1990). The estimation of the mean squared error of small-area estimators. "
    "Journal of the American Statistical Association 85, 163-171."
)
SPATIAL = (
    "Pratesi, M. and Salvati, N. (2008). Small area estimation: the EBLUP estimator based on spatially correlated "
    "random area effects. Statistical Methods and Applications 17, 113-141."
)
NESTED_ERROR = (
    "Battese, G. E., Harter, R. M. and Fuller, W. A. (1988). An error-components model for prediction of county crop "
    "areas using survey and satellite data. Journal of the American Statistical Association 83, 28-36."
)
BEST_PREDICTOR = (
    "Molina, I. and Rao, J. N. K. (2010). Small area estimation of poverty indicators. "
    "Canadian Journal of Statistics 38, 369-385."
)
HANDAYANI = "Handayani, D. and others (n.d.). Spatial empirical best predictor of ... [running title]."
SPATIAL_LOGNORMAL = (
    "Handayani, D., Folmer, H., Kurnia, A. and Notodiputro, K. A. (2018). The spatial empirical Bayes predictor of the "
    "small area mean for a lognormal variable of interest and spatially correlated random effects. "
    "Empirical Economics 55, 147-167."
)
RISAL = (
    "Risal, A. (2021). Expenditure per capita model with spatial small area estimation. "
    "Parameter: Journal of Statistics 1(2), 38-47."
)
KURNIA = "Kurnia, A., Notodiputro, K. A., Saefuddin, A. and Mangku, I W. (n.d.). Indonesia case small area estimation."
PERMATASARI = "Permatasari, N. (n.d.). Enhancing poverty rates reliability using small area estimation."
BETA_BINOMIAL = (
    "Kleinman, J. C. (1973). Proportions with extraneous variance: single and independent samples. "
    "Journal of the American Statistical Association 68, 46-54."
)
BINARY_PREDICTOR = (
    "Jiang, J. and Lahiri, P. (2001). Empirical best prediction for small area inference with binary data. "
    "Annals of the Institute of Statistical Mathematics 53, 217-243."
)
RAO_YU = (
    "Rao, J. N. K. and Yu, M. (1994). Small area estimation by combining time series and cross-sectional data. "
    "Canadian Journal of Statistics 22, 511-528."
)
SPACE_AND_TIME = (
    "Marhuenda, Y., Molina, I. and Morales, D. (2013). Small area estimation with spatio-temporal Fay-Herriot models. "
    "Computational Statistics and Data Analysis 58, 308-325."
)
